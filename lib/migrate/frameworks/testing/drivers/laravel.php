<?php

// Without an argument, applies what is pending. Otherwise reverts that many migrations.

use Illuminate\Database\Capsule\Manager;
use Illuminate\Database\Migrations\DatabaseMigrationRepository;
use Illuminate\Database\Migrations\Migrator;
use Illuminate\Filesystem\Filesystem;
use Illuminate\Support\Facades\Facade;

require 'Illuminate/Database/autoload.php';
require 'Illuminate/Events/autoload.php';
require 'Illuminate/Filesystem/autoload.php';

$address = getenv('DATABASE_URL');
if (getenv('DIALECT') === 'sqlite') {
    touch($address);
}
$capsule = new Manager();
$capsule->addConnection([
    'postgresql' => ['url' => $address],
    'sqlite' => ['driver' => 'sqlite', 'database' => $address, 'foreign_key_constraints' => true],
    'mariadb' => ['driver' => 'mysql', 'unix_socket' => $address, 'username' => 'root', 'database' => 'test', 'charset' => 'utf8mb4'],
][getenv('DIALECT')]);
$databases = $capsule->getDatabaseManager();
Facade::setFacadeApplication(['db' => $databases]);

$repository = new DatabaseMigrationRepository($databases, 'migrations');
if (!$repository->repositoryExists()) {
    $repository->createRepository();
}
$migrator = new Migrator($repository, $databases, new Filesystem());
$argc > 1 ? $migrator->rollback(['shop/migrations'], ['step' => (int) $argv[1]]) : $migrator->run(['shop/migrations']);
