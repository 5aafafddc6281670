MATCH (node) WHERE node:Book OR node:Author DETACH DELETE node;
DROP CONSTRAINT book_isbn;
DROP CONSTRAINT author_name;
