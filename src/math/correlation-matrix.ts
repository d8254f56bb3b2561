import { EigenvalueDecomposition, Matrix } from "ml-matrix";

export type SquareMatrix = readonly (readonly number[])[];

/** What is left of a zero after the rounding of entries that were typed or computed in a sheet. */
const TOLERANCE = 1e-8;

export type CorrelationFault =
  | { readonly kind: "shape" }
  | { readonly kind: "range" | "diagonal" | "asymmetry"; readonly row: number; readonly column: number }
  /** `rows` are the variables that have most to do with the negative eigenvalue, most first. */
  | { readonly kind: "indefinite"; readonly eigenvalue: number; readonly rows: readonly number[] };

/** The first reason why `matrix` is no correlation matrix, or null. Singular matrices pass. */
export function correlationFault(matrix: SquareMatrix): CorrelationFault | null {
  const size = matrix.length;
  if (size === 0 || matrix.some((row) => row.length !== size)) return { kind: "shape" };
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const entry = matrix[row][column];
      if (!(Math.abs(entry) <= 1 + TOLERANCE)) return { kind: "range", row, column };
      if (row === column && Math.abs(entry - 1) > TOLERANCE) return { kind: "diagonal", row, column };
      if (Math.abs(entry - matrix[column][row]) > TOLERANCE) return { kind: "asymmetry", row, column };
    }
  }
  const [least] = eigenpairs(matrix).sort((a, b) => a.value - b.value);
  if (least.value >= -TOLERANCE) return null;
  const rows = least.vector.map((_, row) => row).sort((a, b) => Math.abs(least.vector[b]) - Math.abs(least.vector[a]));
  return { kind: "indefinite", eigenvalue: least.value, rows: rows.slice(0, 3) };
}

/** Vectors v with Σ v vᵀ = covariance, as few as its rank. */
export function covarianceRoots(covariance: SquareMatrix): Float64Array[] {
  return eigenpairs(covariance)
    .filter(({ value }) => value > TOLERANCE)
    .map(({ value, vector }) => Float64Array.from(vector, (entry) => entry * Math.sqrt(value)));
}

function eigenpairs(symmetric: SquareMatrix): { value: number; vector: number[] }[] {
  const matrix = new Matrix(symmetric.map((row) => [...row]));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  return realEigenvalues.map((value, index) => ({ value, vector: eigenvectorMatrix.getColumn(index) }));
}
