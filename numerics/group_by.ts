export const groupBy: typeof Map.groupBy = Map.groupBy;
