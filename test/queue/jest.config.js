module.exports = { ...require('../e2e/jest.config'), roots: ['<rootDir>/test/queue'] };
