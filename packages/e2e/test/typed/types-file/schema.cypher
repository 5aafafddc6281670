// cypherwire schema, version 1
ALTER CURRENT GRAPH TYPE SET {
  (:Movie => {title :: STRING NOT NULL, tagline :: STRING, released :: INTEGER NOT NULL}),
  (:Person => {name :: STRING NOT NULL, born :: DATE, seen :: ZONED DATETIME, embedding :: LIST<FLOAT NOT NULL>}),
  (:Person)-[:ACTED_IN => {roles :: LIST<STRING NOT NULL> NOT NULL}]->(:Movie),
  (:Product => {name :: STRING NOT NULL, price :: FLOAT NOT NULL, weight :: FLOAT, stock :: INTEGER, sizes :: LIST<FLOAT NOT NULL>}),
  (:Times => {
    a :: LOCAL TIME NOT NULL,
    b :: ZONED TIME NOT NULL,
    c :: LOCAL DATETIME NOT NULL,
    d :: DURATION NOT NULL,
    e :: POINT NOT NULL,
    f :: ANY
  }),
  (:Odd => {`"*/ }\u000a\u2028` :: BOOLEAN NOT NULL, __proto__ :: STRING NOT NULL})
}
