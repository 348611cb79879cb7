import { RecentMap } from '../../nodes/Zipnova/transport/recentMap';

test('a full map forgets the entry that was used longest ago', () => {
	const map = new RecentMap(2);
	map.set('a', 1);
	map.set('b', 2);
	map.getOrCreate('a', () => 9);
	map.set('c', 3);

	expect(['a', 'b', 'c'].map((key) => map.get(key))).toEqual([1, undefined, 3]);
});
