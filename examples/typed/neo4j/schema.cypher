// cypherwire schema, version 1
ALTER CURRENT GRAPH TYPE SET {
  (:Movie => {
    released :: INTEGER NOT NULL,
    tagline :: STRING,
    title :: STRING NOT NULL
  }),

  (:Director => {
    name :: STRING NOT NULL
  }),

  (:Director)-[:DIRECTED =>]->(:Movie)
}
