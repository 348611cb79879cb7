module.exports = {
	rootDir: '../..',
	roots: ['<rootDir>/test/e2e'],
	transform: { '\\.ts$': 'ts-jest' },
	globalSetup: '<rootDir>/test/e2e/globalSetup.ts',
	testTimeout: 180_000,
};
