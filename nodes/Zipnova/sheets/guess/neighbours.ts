import { isNumbered } from '../grid/shapes';
import { type Column, mostly } from '../layouts/column';
import type { Field } from '../layouts/fields';
import { RANK } from './headings';

/** What a sheet's columns have been taken for so far. */
export class Neighbours {
	constructor(readonly all: Column[]) {}

	/** Those of the fields that have any value. */
	of(...fields: Array<Field | 'unread'>): Column[] {
		return this.all.filter(({ field, sample }) => sample.length && fields.includes(field as Field));
	}

	find(...fields: Field[]): Column | undefined {
		return this.of(...fields).at(0);
	}

	has(...fields: Field[]): boolean {
		return this.find(...fields) !== undefined;
	}

	/** Those that the option 'Columns' has not settled. */
	guessed(field: Field | 'unread'): Column[] {
		return this.of(field).filter(({ rank }) => rank !== RANK.chosen);
	}

	/** The columns with values that no heading or option has claimed. */
	free(): Column[] {
		return this.guessed('unread');
	}

	isAt(index: number, fields: Field[]): boolean {
		return fields.includes(this.all[index]?.field as Field);
	}

	isBeside({ index }: Column, fields: Field[]): boolean {
		return this.isAt(index - 1, fields) || this.isAt(index + 1, fields);
	}

	/** Whether any column is about the sender or the invoice. */
	haveAnothers(): boolean {
		return this.all.some(({ rank }) => rank === RANK.someoneElse);
	}

	/** Whether the door numbers are accounted for, in a column of their own or in the streets. */
	haveDoors(): boolean {
		return this.has('street_number') || this.haveNumberedStreets();
	}

	haveNumberedStreets(digits = /\d/): boolean {
		const street = this.find('street');
		return street !== undefined && mostly(street, (line) => digits.test(line) && isNumbered(line));
	}
}
