import type { Country } from '../../../../credentials/hosts';
import type { Candidate } from './candidates';

/** Short numbers also turn up in names and as floors, so they are the ones to doubt. */
export const isShort = ({ digits }: Candidate): boolean => digits <= 2;

/** Whether the first candidate gives way to the second, and stays in the street's name. */
function givesWay(first: Candidate, second: Candidate, country: Country): boolean {
	switch (first.kind) {
		case 'stray':
			return true;
		case 'marked':
			return false;
		case 'none': // Ruta 8 s/n km 52
			return second.kind === 'kilometre';
		case 'kilometre': // Panamericana km 50 N° 1234
			return second.kind === 'marked';
		case 'bare':
			if (second.kind === 'kilometre' || second.kind === 'none') return isShort(first);
			// "Francia 55 N° 3456"; but outside Argentina "Los Aromos 360 #1204" ends in a flat.
			return (
				second.kind === 'marked' &&
				second.digits >= first.digits &&
				(isShort(first) || (country === 'ar' && second.start <= first.end + 3))
			);
	}
}

/** Whether a later candidate could as well be the door, rather than a floor or a postal code. */
function isRival(door: Candidate, later: Candidate, country: Country): boolean {
	if (later.number === door.number) return false;
	const isAdjacent = later.start <= door.end + 1;
	// One building with two doors: "1342 al 1346".
	const gap = Math.abs(parseInt(later.number, 10) - parseInt(door.number, 10));
	if (!isShort(door) && gap <= 10) return false;
	// Outside Argentina, an unmarked number further on doubts only a short, unmarked door.
	const isFirm = door.kind === 'bare' ? !isShort(door) : door.kind !== 'kilometre';
	if (country !== 'ar' && isFirm && !isAdjacent && later.kind !== 'marked') return false;

	switch (later.kind) {
		case 'kilometre': // Camino Real 180 km 12
			return door.kind === 'bare' && door.digits === 3 && isAdjacent;
		case 'none':
			return door.kind === 'bare' && isAdjacent;
		case 'marked':
			return door.kind !== 'marked' || later.digits > door.digits;
		case 'stray':
			return door.digits > 0 && isShort(door) && !isShort(later);
		case 'bare':
			if (isShort(later)) {
				// "Nueva 4 45" and "México 68 45"; but in Argentina "Mitre 12 10 B" ends in a floor.
				const mayBeName =
					door.digits === 1 || (door.digits === 2 && door.kind === 'bare' && country !== 'ar');
				return mayBeName && later.digits === 2 && isAdjacent;
			}
			// Four digits further on are a postal code: "Mitre 450 Quilmes 1878".
			return isShort(door) || (door.kind === 'bare' && (isAdjacent || later.digits === 3));
	}
}

/** The door number alone, nothing if the line has none, or all that it could be. */
export function chooseDoor(candidates: Candidate[], country: Country): Candidate[] {
	let at = 0;
	while (at + 1 < candidates.length && givesWay(candidates[at], candidates[at + 1], country)) at++;
	const [door, ...later] = candidates.slice(at);
	if (!door || door.kind === 'stray') return [];
	return [door, ...later.filter((candidate) => isRival(door, candidate, country))];
}
