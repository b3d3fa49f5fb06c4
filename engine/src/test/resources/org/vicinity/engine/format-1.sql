-- Made format-1.mv.db.gz, with: ./vicinity sql --db format-1 -f format-1.sql && gzip -9n format-1.mv.db
CREATE TABLE "Every Type" (
  id INT PRIMARY KEY, truth BOOLEAN, tiny TINYINT, small SMALLINT, big BIGINT, exact DECIMAL(30, 4), single REAL,
  approximate DOUBLE, words VARCHAR(9) NOT NULL DEFAULT 'none', bytes VARBINARY, day DATE, clock TIME, moment TIMESTAMP,
  code UUID, shape GEOMETRY);
INSERT INTO "Every Type" VALUES (
  1, TRUE, -8, 16, 9007199254740993, 12345678901234567890.1234, 0.5, 0.1, '東京', X'00ff', '1969-12-31', '01:02:03.004',
  '2024-02-29 23:59:59.999', '123e4567-e89b-12d3-a456-426614174000', 'SRID=4326;POINT Z (1 2 3)');
CREATE TABLE edges AS
  WITH RECURSIVE t (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM t WHERE n < 600) SELECT n AS src, n + 1 AS dst FROM t;
DELETE FROM edges WHERE src = 3 AND dst = 4;
CREATE VIEW near (place, node, hops) AS SELECT * FROM KNN_CT(TABLE edges, 1, 9);
