export const DAY_MS = 86_400_000;

/** The API mixes three spellings of UTC. */
type UtcSuffix = '+00:00' | '+0000' | '.000000Z';

export function timestamp(suffix: UtcSuffix = '+00:00', at: number = Date.now()): string {
	return new Date(at).toISOString().slice(0, 19) + suffix;
}

export function roundMoney(amount: number): number {
	return Math.round(amount * 100) / 100;
}

export function withoutAccents(text: string): string {
	return text.normalize('NFD').replace(/\p{Mark}/gu, '');
}

export function sumOf<T>(values: T[], amount: (value: T) => number): number {
	return values.reduce((total, value) => total + amount(value), 0);
}
