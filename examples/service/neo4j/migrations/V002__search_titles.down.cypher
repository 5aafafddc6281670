DROP INDEX book_titles;
