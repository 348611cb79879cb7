import { getColumns } from './getColumns';
import { read } from './read';

export const sheet = { name: 'Order Sheet', value: 'sheet', operations: [read, getColumns] };
