/** Basel III's least PD for a corporate obligor. */
export const PD_FLOOR = 0.0005;

export interface SampleGrade {
  readonly label: string;
  /** S&P's average one-year default rate of global corporates, 1981–2016. */
  readonly published: number;
  readonly pd: number;
  /** Made up: the grade's share of the sample's obligors, and its typical exposure relative to BB. */
  readonly share: number;
  readonly size: number;
}

export const GRADES: readonly SampleGrade[] = [
  { label: "AAA", published: 0, share: 1.5, size: 2.5 },
  { label: "AA", published: 0.0002, share: 5, size: 2.2 },
  { label: "A", published: 0.0006, share: 16, size: 1.8 },
  { label: "BBB", published: 0.0018, share: 32, size: 1.4 },
  { label: "BB", published: 0.0072, share: 28, size: 1 },
  { label: "B", published: 0.0376, share: 15, size: 0.6 },
  { label: "CCC", published: 0.2678, share: 2.5, size: 0.3 },
].map((grade) => ({ ...grade, pd: Math.max(grade.published, PD_FLOOR) }));
