// `npm run test:oldest` points this at another installation of n8n-core.
const core = process.env.ZIPNOVA_TEST_CORE;

module.exports = {
	roots: ['<rootDir>/test'],
	testPathIgnorePatterns: ['<rootDir>/test/(e2e|queue)/'],
	transform: { '\\.[jt]s$': '<rootDir>/test/support/transform.js' },
	// Older n8n-core loads these two, which exist only as ES modules.
	transformIgnorePatterns: ['node_modules/(?!p-retry/|is-network-error/)'],
	setupFiles: ['<rootDir>/test/support/setup.ts'],
	moduleNameMapper: core ? { '^(n8n-core|n8n-workflow)$': `${core}/node_modules/$1` } : {},
	testTimeout: 60_000,
	// A third worker fills the time that the others spend waiting.
	maxWorkers: 3,
	// Inside jest's sandbox each use of a global is slow, unless it is passed in.
	sandboxInjectedGlobals: ['Array', 'JSON', 'Math', 'Number', 'Object', 'String'],
};
