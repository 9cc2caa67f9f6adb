/** An index or a count. AssemblyScript has this type built in. */
export type i32 = number;
