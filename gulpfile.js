const { mkdirSync, writeFileSync } = require('node:fs');
const { basename, dirname, relative } = require('node:path/posix');

const { build } = require('esbuild');
const { dest, parallel, src } = require('gulp');

const { n8n } = require('./package.json');

const SCHEMAS = 'nodes/Zipnova/__schema__';

const BUNDLE = 'dist/nodes/Zipnova/bundle.js';

// There must be only one bundle, since the nodes share the rate limit and the token's renewal.
// The files that n8n loads just point into it. It is not minified, so that stack traces have names.
async function code() {
	const entries = [...n8n.credentials, ...n8n.nodes];
	const sources = entries.map((path) => path.replace(/^dist(.*)\.js$/, '.$1'));
	await build({
		stdin: {
			contents: sources.map((path) => `export * from '${path}';`).join(''),
			resolveDir: '.',
		},
		outfile: BUNDLE,
		bundle: true,
		platform: 'node',
		target: 'node20',
		packages: 'external',
		charset: 'utf8',
	});
	for (const path of entries) {
		const [name] = basename(path).split('.');
		mkdirSync(dirname(path), { recursive: true });
		writeFileSync(
			path,
			`exports.${name} = require('./${relative(dirname(path), BUNDLE)}').${name};\n`,
		);
	}
}

// n8n also loads the icons, each node's metadata and its previews from dist.
const assets = () => src(['icons/*.svg', 'nodes/**/*.json'], { base: '.' }).pipe(dest('dist'));

// The editor asks for a node's exact version, and the older ones have the output of the newest.
const olderPreviews = () =>
	src(`${SCHEMAS}/v1.2.0/**/*.json`)
		.pipe(dest(`dist/${SCHEMAS}/v1.1.0`))
		.pipe(dest(`dist/${SCHEMAS}/v1.0.0`));

exports.default = parallel(code, assets, olderPreviews);
