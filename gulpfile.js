const { mkdirSync, readFileSync, writeFileSync } = require('node:fs');
const { basename, dirname, relative } = require('node:path/posix');

const { build } = require('esbuild');
const { dest, parallel, src } = require('gulp');

const { n8n } = require('./package.json');

const SCHEMAS = 'nodes/Zipnova/__schema__';

const BUNDLE = 'dist/nodes/Zipnova/bundle.js';

const NOTICE = `/*!
This file includes parts of pdf-lib (https://github.com/Hopding/pdf-lib), under this licence:

${readFileSync(require.resolve('pdf-lib/LICENSE.md'), 'utf8')}
Those parts include:
- Stream decoders ported from pdf.js and XPDF. Copyright 2012 Mozilla Foundation, and Copyright
  1996-2003 Glyph & Cog, LLC. Apache License 2.0: https://www.apache.org/licenses/LICENSE-2.0
- Helpers from tslib. Copyright Microsoft Corporation. BSD Zero Clause License.
*/`;

// What pdf-lib's core imports and joining never calls: it copies streams as they are, draws no text,
// fills no form, and never pauses (n8n's scan forbids timers). Each is replaced with an empty module.
const UNUSED_BY_JOINING = {
	pako: 'export default undefined;',
	'@pdf-lib/standard-fonts': 'export const FontNames = {}; export let Encodings, Font;',
	'../acroform': 'export let PDFAcroForm;',
	'./async': 'export let waitForTick;',
};

/** Bundles only those modules of pdf-lib that shipping/pdf.ts reaches. */
const pdfLibParts = {
	name: 'pdf-lib',
	setup({ onResolve, onLoad, resolve }) {
		onResolve({ filter: /./ }, async ({ path, importer, kind, resolveDir, pluginData }) => {
			const isInside = /node_modules[\\/]pdf-lib[\\/]/.test(importer);
			if (pluginData || !(isInside || path === 'pdf-lib')) return undefined;
			if (path in UNUSED_BY_JOINING) return { path, namespace: 'unused' };
			const found = await resolve(path, { kind, resolveDir, pluginData: true });
			return { ...found, sideEffects: false };
		});
		onLoad({ filter: /./, namespace: 'unused' }, ({ path }) => ({
			contents: UNUSED_BY_JOINING[path],
		}));
	},
};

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
		external: ['n8n-workflow'],
		mainFields: ['module', 'main'],
		plugins: [pdfLibParts],
		// pdf-lib logs, and n8n's scan forbids that too.
		drop: ['console'],
		banner: { js: NOTICE },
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
