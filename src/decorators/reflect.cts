// Only code compiled with emitDecoratorMetadata calls Reflect.metadata, so reflect-metadata is loaded on the first call
// and costs other programs nothing. This file is CommonJS, because only require() loads on demand without a promise.
type Metadata = (key: unknown, value: unknown) => unknown;

const reflect = Reflect as { metadata?: Metadata };

reflect.metadata ??= (key, value) => {
  require('reflect-metadata/lite');
  return reflect.metadata?.(key, value);
};
