CREATE TABLE districts (gid INT PRIMARY KEY, name VARCHAR(30), borough TEXT, people INT, geom geometry(MultiPolygon, 26918))

INSERT INTO districts
VALUES (1, 'Harbour', 'West', 900, 'MULTIPOLYGON(((0 0, 100 0, 100 100, 0 100, 0 0), (10 10, 20 10, 20 20, 10 20, 10 10)))'),
  (2, 'Market', 'West', 400, ST_Multi(ST_MakeEnvelope(100, 0, 200, 100, 26918))),
  (3, 'Heights', 'East', 50, ST_Multi(ST_GeomFromText('POLYGON((200 0, 400 0, 200 150, 200 0))', 26918)))

CREATE TABLE streets (gid INT, name TEXT, geom geometry(LineString, 26918))

INSERT INTO streets
VALUES (1, 'Long St', 'SRID=26918;LINESTRING(-50 50, 250 50)'),
  (2, 'Quay', 'LINESTRING(30 -10, 30 30, 60 70)')

CREATE TABLE stations (gid INT, name TEXT, geom GEOMETRY(POINT, 26918) NOT NULL)

INSERT INTO stations
VALUES (1, 'Pier', 'POINT(30 40)'),
  (2, 'Square', ST_SetSRID(ST_MakePoint(150, 55), 26918)),
  (3, 'Ferry', ST_GeomFromEWKT('SRID=26918;POINT(-30 0)'))

CREATE TABLE airports (code VARCHAR(3), geog GEOGRAPHY(Point))

INSERT INTO airports
VALUES ('LAX', 'POINT(-118.4079 33.9434)'),
  ('CDG', ST_GeogFromText('SRID=4326;POINT(2.5559 49.0083)')),
  ('KEF', ST_MakePoint(-22.6056, 63.985)),
  ('NRT', ST_Point(140.3929, 35.772)::geography)

CREATE TABLE fixes (trip INT, seen TIMESTAMP, lon DOUBLE PRECISION, lat DOUBLE PRECISION, geom geometry(Point, 4326))

INSERT INTO fixes (trip, seen, lon, lat)
VALUES (1, '2024-05-01 10:02:00', 24.95, 60.18),
  (1, '2024-05-01 10:00:00', 24.94, 60.17),
  (1, '2024-05-01 10:05:00', 24.97, 60.18),
  (2, '2024-05-01 11:00:00', 179.9, 0),
  (2, '2024-05-01 12:00:00', -179.9, 0)

UPDATE fixes SET geom = ST_SetSRID(ST_MakePoint(lon, lat), 4326)

SELECT name, GeometryType(geom), ST_NDims(geom), ST_SRID(geom) FROM districts WHERE gid = 1
--> Harbour | MULTIPOLYGON | 2 | 26918

SELECT ST_X(geom), ST_Y(geom) FROM stations WHERE name = 'Pier'
--> 30 | 40

SELECT borough, SUM(ST_Area(geom)) / 4047 FROM districts GROUP BY borough ORDER BY 1
--> East | 3.706449
--> West | 4.917223

SELECT ST_NRings(geom), ST_NumInteriorRings(ST_GeometryN(geom, 1)), ST_InteriorRingN(ST_GeometryN(geom, 1), 1), ST_Perimeter(geom)
FROM districts WHERE gid = 1
--> 2 | 1 | 26918;LINESTRING (10 10, 20 10, 20 20, 10 20, 10 10) | 440

SELECT ST_Length(geom), ST_NPoints(geom), ST_StartPoint(geom), ST_PointN(geom, 2), ST_PointN(geom, -1), ST_PointN(geom, 4)
FROM streets WHERE name = 'Quay'
--> 90 | 3 | 26918;POINT (30 -10) | 26918;POINT (30 30) | 26918;POINT (60 70) | null

SELECT name
FROM stations WHERE ST_Equals(geom, '0101000020266900000000000000003E400000000000004440')
--> Pier

SELECT name FROM districts WHERE ST_Intersects(geom, ST_GeomFromText('POINT(150 50)', 26918))
--> Market

SELECT name FROM districts WHERE ST_Contains(geom, 'SRID=26918;POINT(50 50)')
--> Harbour

SELECT name
FROM streets WHERE ST_DWithin(geom, (SELECT geom FROM stations WHERE name = 'Square'), 10)
--> Long St

SELECT s.name, d.name FROM districts d JOIN stations s ON ST_Contains(d.geom, s.geom) ORDER BY 1
--> Pier | Harbour
--> Square | Market

SELECT d.name, COUNT(s.gid)
FROM districts d LEFT JOIN stations s ON ST_Within(s.geom, d.geom) GROUP BY d.name ORDER BY 1
--> Harbour | 1
--> Heights | 0
--> Market | 1

SELECT a.name, b.name
FROM districts a JOIN districts b ON ST_Touches(a.geom, b.geom) AND a.gid < b.gid ORDER BY 1
--> Harbour | Market
--> Market | Heights

SELECT d.name, SUM(ST_Length(ST_Intersection(d.geom, s.geom)))
FROM districts d JOIN streets s ON ST_Crosses(s.geom, d.geom) GROUP BY 1 ORDER BY 1
--> Harbour | 180
--> Heights | 50
--> Market | 100

SELECT SUM(people * ST_Area(ST_Intersection(d.geom, z.geom)) / ST_Area(d.geom))
FROM districts d, (SELECT ST_Buffer(geom, 60) AS geom FROM stations WHERE gid = 2) z WHERE d.geom && z.geom
--> 417.6627

SELECT name FROM stations WHERE geom && ST_MakeEnvelope(0, 0, 150, 60, 26918) ORDER BY 1
--> Pier
--> Square

SELECT name FROM stations WHERE geom && ST_Expand(ST_SetSRID(ST_Point(0, 0), 26918), 35)
--> Ferry

SELECT name
FROM stations WHERE geom && ST_SetSRID(ST_MakeBox2D(ST_Point(0, 0), ST_Point(99, 99)), 26918)
--> Pier

SELECT name, geom <-> 'SRID=26918;POINT(0 0)'::geometry AS dist FROM stations ORDER BY dist LIMIT 2
--> Ferry | 30
--> Pier | 50

SELECT s.name, n.name, n.dist
FROM stations s CROSS JOIN LATERAL (SELECT name, t.geom <-> s.geom AS dist FROM streets t ORDER BY dist LIMIT 1) n ORDER BY 1
--> Ferry | Long St | 50
--> Pier | Quay | 6
--> Square | Long St | 5

SELECT DISTINCT ON (s.gid) s.name, t.name
FROM stations s JOIN streets t ON ST_DWithin(s.geom, t.geom, 200) ORDER BY s.gid, ST_Distance(s.geom, t.geom)
--> Pier | Quay
--> Square | Long St
--> Ferry | Long St

SELECT borough, ST_Area(ST_Union(geom)), ST_SRID(ST_Union(geom))
FROM districts GROUP BY borough ORDER BY 1
--> East | 15000 | 26918
--> West | 19900 | 26918

SELECT ST_Area(ST_Union(a.geom, b.geom)) FROM districts a, districts b WHERE a.gid = 1 AND b.gid = 3
--> 24900

SELECT ST_Centroid(ST_Collect(geom)), ST_Area(ST_ConvexHull(ST_Collect(geom))) FROM stations
--> 26918;POINT (50 31.666667) | 1950

SELECT ST_Envelope(ST_Collect(geom)) FROM stations
--> 26918;POLYGON ((-30 0, -30 55, 150 55, 150 0, -30 0))

SELECT ST_Intersects(ST_Collect(geom), 'SRID=26918;POINT(30 40)'), ST_Contains(ST_Collect(geom), 'SRID=26918;POINT(30 40)')
FROM stations
--> true | true

SELECT ST_PointOnSurface(geom), ST_Centroid(geom) FROM districts WHERE gid = 3
--> 26918;POINT (250 75) | 26918;POINT (266.666667 50)

SELECT ST_LineLocatePoint(t.geom, s.geom), ST_LineInterpolatePoint(t.geom, 0.5), ST_LineSubstring(t.geom, 0.5, 1), ST_ClosestPoint(t.geom, s.geom), ST_ShortestLine(s.geom, t.geom)
FROM streets t, stations s WHERE t.gid = 1 AND s.gid = 1
--> 0.2666667 | 26918;POINT (100 50) | 26918;LINESTRING (100 50, 250 50) | 26918;POINT (30 50) | 26918;LINESTRING (30 40, 30 50)

SELECT DEGREES(ST_Azimuth(ST_Point(0, 0), ST_Point(-1, 1)))
--> 315

SELECT ST_IsValid(g), ST_IsValidReason(g), ST_Area(ST_MakeValid(g))
FROM (SELECT 'POLYGON((0 0, 2 2, 2 0, 0 2, 0 0))'::geometry AS g) q
--> false | Self-intersection[1 1] | 2

SELECT ST_Relate(a.geom, b.geom) FROM districts a, districts b WHERE a.gid = 1 AND b.gid = 2
--> FF2F11212

SELECT ST_SnapToGrid(geom, 100) AS cell, COUNT(*)
FROM stations GROUP BY ST_SnapToGrid(geom, 100) ORDER BY 2
--> 26918;POINT (200 100) | 1
--> 26918;POINT (0 0) | 2

SELECT ST_NumGeometries(ST_VoronoiPolygons(ST_Collect(geom))) FROM stations
--> 3

SELECT ST_Area(ST_Split(ST_GeometryN(d.geom, 1), s.geom))
FROM districts d, streets s WHERE d.gid = 1 AND s.gid = 1
--> 9900

SELECT ST_ContainsProperly(geom, ST_MakeEnvelope(100, 0, 150, 50, 26918))
FROM districts WHERE gid = 2
--> false

SELECT ST_Area(ST_MakePolygon(ST_MakeLine(ARRAY[ST_Point(0, 0), ST_Point(4, 0), ST_Point(0, 3), ST_Point(0, 0)])))
--> 6

SELECT ST_GeoHash(geom, 6) FROM fixes WHERE trip = 1 ORDER BY seen
--> ud9wr9
--> ud9wrg
--> ud9y25

SELECT ST_GeomFromGeoJSON('{"type":"Point","coordinates":[-48.23456,20.12345]}')
--> 4326;POINT (-48.23456 20.12345)

SELECT ST_Distance(a.geog, b.geog, false)
FROM airports a, airports b WHERE a.code = 'LAX' AND b.code = 'CDG'
--> 9103088

SELECT ST_Distance('SRID=4326;POINT(-118.4079 33.9434)'::geometry, 'SRID=4326;POINT(2.5559 49.0083)'::geometry)
--> 121.8983

SELECT ST_Distance(ST_GeographyFromText('LINESTRING(-118.4079 33.9434, 2.5559 49.0083)'), geog, false)
FROM airports WHERE code = 'KEF'
--> 501229.9

SELECT code FROM airports WHERE ST_DWithin(geog, ST_MakePoint(2.35, 48.85)::geography, 30000)
--> CDG

SELECT code FROM airports WHERE ST_DWithin(geog, 'POINT(2.35 48.85)', 3000 * 1000) ORDER BY 1
--> CDG
--> KEF

SELECT code FROM airports ORDER BY geog <-> ST_SetSRID(ST_MakePoint(-170, 50), 4326) LIMIT 2
--> NRT
--> LAX

SELECT code, ST_X(geog::geometry), ST_SRID(geog), geography(geometry(geog))
FROM airports WHERE code = 'KEF'
--> KEF | -22.6056 | 4326 | 4326;POINT (-22.6056 63.985)

SELECT code
FROM airports WHERE ST_Intersects(geog, 'POLYGON((130 20, -110 20, -110 50, 130 50, 130 20))'::geography) ORDER BY 1
--> LAX
--> NRT

SELECT code
FROM airports WHERE ST_Covers('POLYGON((0 50, 90 50, 180 50, -90 50, 0 50))'::geography, geog)
--> KEF

SELECT code
FROM airports WHERE ST_Intersects(ST_Buffer(ST_Point(2.35, 48.85)::geography, 30000), geog)
--> CDG

SELECT ST_Area(g, false) / 1e6, ST_Perimeter(g, false)
FROM (SELECT ST_MakeEnvelope(24, 60, 25, 61, 4326)::geography AS g) q
--> 6088.221 | 331895.1

SELECT ST_Area('POLYGON((0 0, 60 0, 0 90, 0 0))'::geography, false)
--> 42505490000000

SELECT trip, ST_Length(ST_MakeLine(geom ORDER BY seen)::geography, false)
FROM fixes GROUP BY trip ORDER BY 1
--> 1 | 2347.78
--> 2 | 22239.02

SELECT ST_MakeLine(geom ORDER BY seen DESC) FROM fixes WHERE trip = 1
--> 4326;LINESTRING (24.97 60.18, 24.95 60.18, 24.94 60.17)

SELECT ST_MakeLine(geom) FROM (SELECT geom FROM fixes WHERE trip = 1 ORDER BY seen) q
--> 4326;LINESTRING (24.94 60.17, 24.95 60.18, 24.97 60.18)

SELECT ST_Distance(geom::geography, LAG(geom) OVER (PARTITION BY trip ORDER BY seen)::geography, false)
FROM fixes ORDER BY seen
--> null
--> 1241.885
--> 1105.895
--> null
--> 22239.02

SELECT geom = 'SRID=26918;POINT(30 40)'::geometry FROM stations
--> true
--> false
--> false

SELECT COUNT(DISTINCT geom) FROM stations
--> 3

SELECT geom FROM stations UNION ALL SELECT 'POINT(1 1)'
--> 26918;POINT (30 40)
--> 26918;POINT (150 55)
--> 26918;POINT (-30 0)
--> 0;POINT (1 1)

SELECT ST_Area(ST_ConcaveHull(ST_Collect(geom), 0.9)) FROM stations
--> 1950

SELECT ST_ForcePolygonCCW(geom), ST_ForceRHR(geom) FROM districts WHERE gid = 3
--> 26918;MULTIPOLYGON (((200 0, 400 0, 200 150, 200 0))) | 26918;MULTIPOLYGON (((200 0, 200 150, 400 0, 200 0)))

SELECT ST_Distance('POINT EMPTY'::geometry, ST_Point(0, 0)), ST_X('POINT EMPTY'), ST_XMin('POINT EMPTY'::geometry), ST_Z(ST_Point(1, 2)), ST_MaxDistance(ST_Point(1, 2), ST_Point(1, 2))
--> null | null | null | null | 0

SELECT ST_Point(1, 2, srid => 4326), ST_GeomFromEWKB(ST_AsEWKB('SRID=4326;POINT(1 2 3)'::geometry))
--> 4326;POINT (1 2) | 4326;POINT Z(1 2 3)

SELECT ST_Area(ST_CollectionExtract(ST_Intersection(geom, ST_MakeEnvelope(50, 0, 150, 50, 26918)), 3))
FROM districts WHERE gid = 2
--> 2500

SELECT STRING_AGG(code, ' ') FROM (SELECT code FROM airports ORDER BY geog <-> 'POINT(0 90)') q
--> KEF CDG NRT LAX
