/** Every sheet that we write starts A1 with this, so that its tables are never taken for input. */
export const GENERATED_MARK = "Credit Contagion:";
