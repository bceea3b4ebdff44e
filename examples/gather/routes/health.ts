export const health = { method: "GET", path: "/health" } as const;
