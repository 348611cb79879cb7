const { dest, src } = require('gulp');

// tsc emits only code; n8n also loads the icons and each node's metadata from dist.
exports.default = () =>
	src(['icons/*.svg', 'nodes/**/*.node.json'], { base: '.' }).pipe(dest('dist'));
