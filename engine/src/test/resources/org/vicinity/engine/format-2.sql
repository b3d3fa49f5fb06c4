-- Made format-2.mv.db.gz, with: ./vicinity sql --db format-2 -f format-1.sql && ./vicinity sql --db format-2 -f format-2.sql
-- and then: gzip -9n format-2.mv.db
CREATE TABLE many AS
  WITH RECURSIVE t (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM t WHERE n < 10500)
  SELECT n, NULLIF(MOD(n * n, 7), 0) AS rest, CAST(n AS DOUBLE) / 100 AS hundredths, SQRT(MOD(n, 3)) AS root, e.*
  FROM t, "Every Type" e;
UPDATE many SET words = 'changed' WHERE n = 5;
DELETE FROM many WHERE n = 6;
