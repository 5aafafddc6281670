CREATE CONSTRAINT book_isbn FOR (book:Book) REQUIRE book.isbn IS UNIQUE;
CREATE CONSTRAINT author_name FOR (author:Author) REQUIRE author.name IS UNIQUE;
