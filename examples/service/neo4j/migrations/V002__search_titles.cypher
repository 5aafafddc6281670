CREATE FULLTEXT INDEX book_titles FOR (book:Book) ON EACH [book.title];
