import type { Candidate } from './candidates';

const isShort = (candidate: Candidate): boolean => candidate.digits <= 2;

/** Whether the first candidate is likelier the end of the street's name than its door. */
function endsName(first: Candidate, second: Candidate): boolean {
	if (first.kind === 'stray') return true;
	if (first.kind !== 'bare') return second.kind === 'marked' && first.kind === 'kilometre';
	if (second.kind === 'marked') return isShort(first) || second.digits >= first.digits;
	return (second.kind === 'kilometre' || second.kind === 'none') && isShort(first);
}

/** Whether a later candidate casts doubt on the door, rather than being a floor or a postal code. */
function isRival(line: string, door: Candidate, later: Candidate): boolean {
	if (later.number === door.number || later.kind === 'kilometre') return false;
	const isAdjacent = later.start === door.end + 1 && line[door.end] === ' ';
	if (later.kind === 'none') return isAdjacent && door.kind === 'bare';
	if (door.kind === 'none' || door.kind === 'kilometre') {
		return later.kind === 'marked' || (later.kind === 'bare' && !isShort(later));
	}
	if (later.kind === 'marked') return door.kind === 'bare' || later.digits > door.digits;
	if (isAdjacent && door.kind === 'bare') return later.digits > Math.min(door.digits, 2);
	return isShort(door) && !isShort(later) && later.start > door.end + 1;
}

/** The door number alone, none if the line has none, or all that it could be. */
export function chooseDoor(line: string, candidates: Candidate[]): Candidate[] {
	let at = 0;
	while (at + 1 < candidates.length && endsName(candidates[at], candidates[at + 1])) at++;
	const [door, ...later] = candidates.slice(at);
	if (!door || door.kind === 'stray') return [];
	if (door.kind === 'none' && later[0]?.kind === 'kilometre') return [later[0]];
	return [door, ...later.filter((candidate) => isRival(line, door, candidate))];
}
