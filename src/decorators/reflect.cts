// Kept in a CommonJS file of its own: importing reflect-metadata from ESM makes Node scan all of it for exports.
import 'reflect-metadata/lite';
