const { transformSync } = require('esbuild');

// With an empty cache, TypeScript's own compiler costs the tests a fifth of their time.
exports.process = (source, path) =>
	transformSync(source, {
		loader: path.endsWith('.ts') ? 'ts' : 'js',
		format: 'cjs',
		target: 'node20',
		sourcefile: path,
		sourcemap: 'inline',
		supported: { 'dynamic-import': false },
		tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
	});
