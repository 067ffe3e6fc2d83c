import { findTemplate } from "@/lib/review/templates/registry";
import type { Design } from "@/lib/schema/model";

/** The shop and SaaS templates as one design, with their keys and none of their other indexes. */
export async function bareTemplates(): Promise<Design> {
  const [shop, saas] = [await findTemplate("shop")!.load(), await findTemplate("saas")!.load()];
  return {
    ...shop,
    enums: [...shop.enums, ...saas.enums],
    tables: [...shop.tables, ...saas.tables].map((table) => ({ ...table, indexes: [] })),
    relations: [...shop.relations, ...saas.relations],
    review: { ...shop.review, queries: [] },
  };
}

/** `$1` is always an id, of the table that the comment's last word names. */
export const WORKLOAD = `
-- A customer's orders, newest first: customers
SELECT * FROM orders WHERE customer_id = $1 ORDER BY created_at DESC LIMIT 20;
-- What a customer has spent: customers
SELECT sum(total) FROM orders o WHERE o.customer_id = $1 AND o.status <> 'cancelled';
-- Orders that wait for payment
SELECT id, reference FROM orders WHERE status = 'pending' ORDER BY created_at LIMIT 50;
-- Revenue by day
SELECT date_trunc('day', created_at) AS day, sum(total) FROM orders
WHERE created_at >= now() - interval '7 days' GROUP BY 1 ORDER BY 1;
-- Orders by email
SELECT o.* FROM public.orders o JOIN customers c ON c.id = o.customer_id WHERE c.email = 'user7@example.com';
-- Sign in
SELECT id FROM customers WHERE lower(email) = lower('User7@example.com');
-- Search customers
SELECT id, full_name FROM customers WHERE full_name ILIKE '%c4ca4%';
-- Customers with their last order
SELECT c.id, last.total FROM customers c
LEFT JOIN LATERAL (SELECT total FROM orders WHERE customer_id = c.id ORDER BY created_at DESC LIMIT 1) last ON true
WHERE c.email IN ('user1@example.com', 'user2@example.com');
-- Saved addresses: customers
SELECT * FROM addresses WHERE customer_id = $1;
-- Addresses in a postal area
SELECT id FROM addresses WHERE country = 'DE' AND postal_code = '10115';
-- The newest products on sale
SELECT id, name FROM products WHERE archived_at IS NULL ORDER BY created_at DESC LIMIT 24;
-- Search products
SELECT id FROM products WHERE to_tsvector('english', name || ' ' || coalesce(description, '')) @@ plainto_tsquery('english', 'walnut');
-- A product by its code
SELECT * FROM products WHERE sku = 'sku-7';
-- A category's products: categories
SELECT p.id, p.name FROM products p JOIN product_categories pc ON pc.product_id = p.id WHERE pc.category_id = $1 AND p.stock > 0;
-- An order's items: orders
SELECT i.*, p.sku FROM order_items i JOIN products p ON p.id = i.product_id WHERE i.order_id = $1;
-- The sales of a product: products
SELECT sum(quantity) FROM order_items WHERE product_id = $1;
-- Who bought a product: products
WITH bought AS (SELECT order_id FROM order_items WHERE product_id = $1)
SELECT DISTINCT o.customer_id FROM orders o WHERE o.id IN (SELECT order_id FROM bought);
-- An order's payments: orders
SELECT * FROM payments WHERE order_id = $1 ORDER BY created_at;
-- A customer's unpaid orders: customers
SELECT id FROM orders o WHERE customer_id = $1
AND NOT EXISTS (SELECT 1 FROM payments p WHERE p.order_id = o.id AND p.status = 'succeeded');
-- Give up on old payments
UPDATE payments SET status = 'failed' WHERE status = 'pending' AND created_at < now() - interval '2 years';
-- An organization's members: organizations
SELECT u.email, m.role FROM memberships m JOIN users u ON u.id = m.user_id WHERE m.organization_id = $1;
-- A user's organizations: users
SELECT o.name FROM organizations o JOIN memberships m ON m.organization_id = o.id WHERE m.user_id = $1 AND o.closed_at IS NULL;
-- A user by either identity
SELECT id FROM users WHERE email = 'user9@example.com' OR provider_subject = 'subject-9';
-- Live projects, last changed first: organizations
SELECT * FROM projects WHERE organization_id = $1 AND deleted_at IS NULL ORDER BY updated_at DESC, name LIMIT 25;
-- How many live projects: organizations
SELECT count(*) FROM "projects" WHERE "organization_id" = $1 AND "deleted_at" IS NULL;
-- Keys in use: organizations
SELECT label FROM api_keys WHERE organization_id = $1 AND revoked_at IS NULL;
-- Note that a key was used
UPDATE api_keys SET last_used_at = now() WHERE secret_hash = 'hash-7';
-- Clear expired invitations
DELETE FROM invitations WHERE expires_at < now();
-- Recent activity: organizations
SELECT * FROM audit_events WHERE organization_id = $1 ORDER BY created_at DESC LIMIT 50;
-- Activity by kind this month: organizations
SELECT action, count(*) FROM audit_events WHERE organization_id = $1 AND created_at > now() - interval '30 days' GROUP BY action;
-- What a user has done: users
SELECT * FROM audit_events WHERE actor_id = ANY (ARRAY[$1]::uuid[]) AND action IN ('action-1', 'action-2');
-- Events from one address
SELECT id FROM audit_events WHERE details @> '{"ip": "10.0.0.7"}';
`;
