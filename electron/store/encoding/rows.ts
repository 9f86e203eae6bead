/** SQL's NULL as a property that is absent. */
export function withoutNulls<Row extends object | undefined>(row: Row): Row {
  return (row && Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null))) as Row;
}
