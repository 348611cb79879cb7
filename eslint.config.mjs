import { config } from '@n8n/node-cli/eslint';

const n8nRules = config.flatMap(({ rules = {} }) => Object.keys(rules));
const publishedCodeRules = n8nRules.filter((rule) => rule.startsWith('@n8n/community-nodes/'));
const off = (rules) => Object.fromEntries(rules.map((rule) => [rule, 'off']));

export default [
	{ ignores: ['.output', 'dev/host/*/package.json'] },
	// n8n's general rules cover TypeScript only; the few plain scripts get them too.
	...config.map((entry) =>
		entry.files?.flat().includes('**/*.ts') ? { ...entry, files: ['**/*.{ts,js,mjs}'] } : entry,
	),
	{
		// Tests and tools run on Node, not inside n8n, and are not published.
		files: ['dev/**', 'test/**', '*.{js,mjs}'],
		rules: {
			...off([...publishedCodeRules, 'no-console']),
			'@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
		},
	},
	{
		files: ['**/*.{js,mjs}'],
		rules: off(['no-undef', '@typescript-eslint/no-require-imports']),
	},
	{
		// The release form drops `prepare` and gains the publisher's details: docs/releasing.md.
		files: ['package.json'],
		rules: off([
			'@n8n/community-nodes/no-forbidden-lifecycle-scripts',
			'@n8n/community-nodes/require-homepage',
			'@n8n/community-nodes/valid-author',
			'n8n-nodes-base/community-package-json-author-missing',
		]),
	},
];
