// A reference page for an API, generated from its schemas: some of this library's, some of zod's.
import * as d from "describer";
import * as z from "zod";

const Role = d.enum("Role", ["Admin", "Member"], { renameAll: "lowercase" });
const User = d.struct("User", [d.field("id", d.u64()), d.field("role", Role)]);
const ListUsers = z.object({ limit: z.int().max(100).default(20).describe("Users on a page"), role: Role.optional() });
const UserPage = z.object({ users: z.array(User), next: z.url().nullable() });

console.log("# GET /users\n");
console.log(`\`\`\`\n${d.definitions({ ListUsers, UserPage }, { docs: true, constraints: true, width: 80 })}\n\`\`\``);
