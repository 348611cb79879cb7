import type { Reply } from './exchange';
import { ok, type Call } from './route';

/**
 * The links are as untrustworthy as the published ones: plain http, another host, no filters.
 * `perPage` is echoed as given, because one list sends it as a string.
 */
export function paged<T>(
	{ path, query }: Call<{ page: number }, unknown>,
	records: T[],
	perPage: number | `${number}`,
	toRow: (record: T) => unknown = (record) => record,
): Reply {
	const { page } = query;
	const size = Number(perPage);
	const skipped = (page - 1) * size;
	const data = records.slice(skipped, skipped + size).map(toRow);
	const lastPage = Math.max(1, Math.ceil(records.length / size));
	const base = `http://api-internal.zipnova.invalid${path}`;
	const link = (target: number): string => `${base}?page=${target}`;
	return ok({
		data,
		links: {
			first: link(1),
			last: link(lastPage),
			prev: page > 1 ? link(page - 1) : null,
			next: page < lastPage ? link(page + 1) : null,
		},
		meta: {
			current_page: page,
			from: data.length > 0 ? skipped + 1 : null,
			last_page: lastPage,
			path: base,
			per_page: perPage,
			to: data.length > 0 ? skipped + data.length : null,
			total: records.length,
		},
	});
}
