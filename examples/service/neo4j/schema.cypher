// cypherwire schema, version 1
ALTER CURRENT GRAPH TYPE SET {
  (:Book => {
    isbn :: STRING NOT NULL,
    title :: STRING NOT NULL,
    year :: INTEGER NOT NULL
  }),

  (:Author => {
    name :: STRING NOT NULL
  }),

  (:Author)-[:WROTE =>]->(:Book)
}
