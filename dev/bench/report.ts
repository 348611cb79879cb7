export const s = (seconds: number): string => `${seconds.toFixed(2)} s`;

export function report(
	work: string,
	figures: string,
	ratio: number,
	target: string,
	met: boolean,
): void {
	console.log(
		`${met ? 'met ' : 'MISS'}  ${work}: ${figures}; ${ratio.toFixed(2)}x, target ${target}`,
	);
	if (!met) process.exitCode = 1;
}
