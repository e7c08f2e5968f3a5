import { registerHooks } from 'node:module';

registerHooks({
  resolve(specifier, context, next) {
    if (/^(@aws|@smithy|aws-)/.test(specifier)) throw new Error(`${context.parentURL} loads ${specifier}`);
    return next(specifier, context);
  },
});
