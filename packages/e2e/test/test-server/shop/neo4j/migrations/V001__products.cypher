CREATE CONSTRAINT product_sku FOR (p:Product) REQUIRE p.sku IS UNIQUE;
CREATE (:Currency {code: 'EUR'});
