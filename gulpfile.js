const { dest, parallel, src } = require('gulp');

const SCHEMAS = 'nodes/Zipnova/__schema__';

// tsc emits only code; n8n also loads the icons, each node's metadata and its previews from dist.
const assets = () => src(['icons/*.svg', 'nodes/**/*.json'], { base: '.' }).pipe(dest('dist'));

// The editor asks for a node's exact version, and version 1 has the output of 1.1.
const olderPreviews = () => src(`${SCHEMAS}/v1.1.0/**/*.json`).pipe(dest(`dist/${SCHEMAS}/v1.0.0`));

exports.default = parallel(assets, olderPreviews);
