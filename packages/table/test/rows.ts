export const rowsOf = (table) =>
  Array.from({ length: table.rowCount }, (_, row) => table.names.map((_, column) => table.get(row, column)));
