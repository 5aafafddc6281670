// cypherwire schema, version 1
// Do not run this file. It only describes a database, and on Enterprise Edition it would replace all constraints.
ALTER CURRENT GRAPH TYPE SET {
  (:Movie => {
    rating :: FLOAT,
    released :: INTEGER NOT NULL,
    tagline :: STRING,
    title :: STRING NOT NULL
  }),

  (:Director => {
    name :: STRING NOT NULL
  }),

  (:Director)-[:DIRECTED =>]->(:Movie)
}
