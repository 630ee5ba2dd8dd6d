import { parse, redact } from 'flagfill';
import { options, ProxyConfig } from './config.js';

const config = parse(ProxyConfig, options);
console.log(JSON.stringify(redact(config), undefined, 2));
