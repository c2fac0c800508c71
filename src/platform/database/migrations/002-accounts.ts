import type { Migration } from './migration.js';

export const accounts: Migration = ({ key }) => [
  `create table users (
    id ${key} primary key,
    email text not null,
    "emailKey" ${key} not null unique,
    name text not null,
    role text not null,
    "passwordHash" text,
    "disabledAt" bigint,
    "createdAt" bigint not null
  )`,
  `create table sessions (
    "tokenHash" ${key} primary key,
    "userId" ${key} not null references users (id) on delete cascade,
    "expiresAt" bigint not null
  )`,
  `create table "apiTokens" (
    id ${key} primary key,
    "tokenHash" ${key} not null unique,
    "userId" ${key} not null references users (id) on delete cascade,
    name text not null,
    "createdAt" bigint not null
  )`,
  `create table "oneTimeLinks" (
    "tokenHash" ${key} primary key,
    purpose text not null,
    "userId" ${key} references users (id) on delete cascade,
    "expiresAt" bigint not null
  )`,
];
