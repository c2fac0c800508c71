export interface Row {
  line: number;
  cells: string[];
}
