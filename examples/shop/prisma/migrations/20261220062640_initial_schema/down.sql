-- Reverts "Initial schema".
--
--   Drop foreign key payments_order_id_fkey on payments.
--   Drop foreign key order_items_product_id_fkey on order_items.
--   Drop foreign key order_items_order_id_fkey on order_items.
--   Drop foreign key orders_customer_id_fkey on orders.
--   Drop foreign key product_categories_category_id_fkey on product_categories.
--   Drop foreign key product_categories_product_id_fkey on product_categories.
--   Drop foreign key categories_parent_id_fkey on categories.
--   Drop foreign key addresses_customer_id_fkey on addresses.
--   Drop table payments.
--   Drop table order_items.
--   Drop table orders.
--   Drop table product_categories.
--   Drop table products.
--   Drop table categories.
--   Drop table addresses.
--   Drop table customers.
--   Drop enum payment_status.
--   Drop enum order_status.
--
-- Back up customers, addresses, categories, products, product_categories, orders, order_items, payments first:
--   pg_dump --format=custom --file=backup.dump --table=customers --table=addresses --table=categories --table=products --table=product_categories --table=orders --table=order_items --table=payments "$DATABASE_URL"

BEGIN;
SET LOCAL lock_timeout = '10s';

-- Drop foreign key payments_order_id_fkey on payments.
ALTER TABLE payments DROP CONSTRAINT payments_order_id_fkey;

-- Drop foreign key order_items_product_id_fkey on order_items.
ALTER TABLE order_items DROP CONSTRAINT order_items_product_id_fkey;

-- Drop foreign key order_items_order_id_fkey on order_items.
ALTER TABLE order_items DROP CONSTRAINT order_items_order_id_fkey;

-- Drop foreign key orders_customer_id_fkey on orders.
ALTER TABLE orders DROP CONSTRAINT orders_customer_id_fkey;

-- Drop foreign key product_categories_category_id_fkey on product_categories.
ALTER TABLE product_categories DROP CONSTRAINT product_categories_category_id_fkey;

-- Drop foreign key product_categories_product_id_fkey on product_categories.
ALTER TABLE product_categories DROP CONSTRAINT product_categories_product_id_fkey;

-- Drop foreign key categories_parent_id_fkey on categories.
ALTER TABLE categories DROP CONSTRAINT categories_parent_id_fkey;

-- Drop foreign key addresses_customer_id_fkey on addresses.
ALTER TABLE addresses DROP CONSTRAINT addresses_customer_id_fkey;

-- Drop table payments.
-- FAIL: Every row of table payments is lost.
-- WARN: Reverting brings table payments back without its data.
DROP TABLE payments;

-- Drop table order_items.
-- FAIL: Every row of table order_items is lost.
-- WARN: Reverting brings table order_items back without its data.
DROP TABLE order_items;

-- Drop table orders.
-- FAIL: Every row of table orders is lost.
-- WARN: Reverting brings table orders back without its data.
DROP TABLE orders;

-- Drop table product_categories.
-- FAIL: Every row of table product_categories is lost.
-- WARN: Reverting brings table product_categories back without its data.
DROP TABLE product_categories;

-- Drop table products.
-- FAIL: Every row of table products is lost.
-- WARN: Reverting brings table products back without its data.
DROP TABLE products;

-- Drop table categories.
-- FAIL: Every row of table categories is lost.
-- WARN: Reverting brings table categories back without its data.
DROP TABLE categories;

-- Drop table addresses.
-- FAIL: Every row of table addresses is lost.
-- WARN: Reverting brings table addresses back without its data.
DROP TABLE addresses;

-- Drop table customers.
-- FAIL: Every row of table customers is lost.
-- WARN: Reverting brings table customers back without its data.
DROP TABLE customers;

-- Drop enum payment_status.
DROP TYPE payment_status;

-- Drop enum order_status.
DROP TYPE order_status;

COMMIT;
