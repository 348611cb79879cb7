/** A heading without its hint, which follows in brackets, after a colon or on a second line. */
export const withoutHint = (heading: string): string =>
	heading.split(/(?<=\S)\s*[\r\n([:*]|\s[–—-]\s|\bej\b/i)[0].trim();

/** A pattern for any of the words or phrases. A comma means "or", and a star the rest of a word. */
export const anyOf = (list: string): RegExp =>
	new RegExp(`\\b(?:${list.replace(/,\s+/g, '|').replace(/(?<=(?<!\\)[a-z]|\])\*/g, '\\w*')})\\b`);
