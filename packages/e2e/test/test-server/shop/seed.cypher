CREATE (:Product:`On sale` {sku: 'tea', price: 5.0, stock: 9007199254740993, sizes: [1.0, 2.0], since: date('2020-02-29')});
MATCH (p:Product), (c:Currency) CREATE (p)-[:PRICED_IN {rate: 1.0}]->(c), (p)-[:LIKE]->(p), ();
