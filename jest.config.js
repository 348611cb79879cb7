module.exports = {
	roots: ['<rootDir>/test'],
	testPathIgnorePatterns: ['<rootDir>/test/(e2e|queue)/'],
	transform: { '\\.ts$': 'ts-jest' },
	testTimeout: 30_000,
};
