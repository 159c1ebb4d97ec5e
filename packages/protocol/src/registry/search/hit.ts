/** A code that a query may be asking about. */
export interface Hit {
  code: number;
  /** Higher is better. Scores compare only within one way of searching. */
  score: number;
  /** What in the query led here. */
  matched: string;
  /** The id of the application whose name for the code matched. */
  application?: string | undefined;
}
