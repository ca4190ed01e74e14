// The part of culori that the tests use. The package has no types of its own.
declare module "culori" {
  type Colour = string | { mode: string };
  type Filter = (severity: number) => (colour: Colour) => Colour;

  export const filterDeficiencyDeuter: Filter, filterDeficiencyProt: Filter, filterDeficiencyTrit: Filter;
  export function blend(colours: Colour[]): Colour;
  export function differenceCiede2000(): (one: Colour, other: Colour) => number;
  export function wcagContrast(one: Colour, other: Colour): number;
}
