export const newOrder = { method: "POST", path: "/orders" } as const;
