// The build copies this file as it is. Elsewhere its CommonJS turns `import()` into `require`, which takes no ES module.
exports.importModule = (url) => import(/* @vite-ignore */ /* webpackIgnore: true */ url)
