<?php

// Runs "up" or "down" of the files that follow it. Debian has Doctrine's DBAL but not its Migrations, so the base
// class is a stand-in, and each statement is sent as Migrations sends it.

namespace Doctrine\Migrations;

use Doctrine\DBAL\DriverManager;
use Doctrine\DBAL\Schema\Schema;

require 'Doctrine/DBAL/autoload.php';

abstract class AbstractMigration
{
    public array $planned = [];

    abstract public function up(Schema $schema): void;

    abstract public function down(Schema $schema): void;

    public function isTransactional(): bool
    {
        return true;
    }

    protected function addSql(string $sql): void
    {
        $this->planned[] = $sql;
    }
}

$address = getenv('DATABASE_URL');
$connection = DriverManager::getConnection([
    'postgresql' => ['url' => $address],
    'sqlite' => ['driver' => 'pdo_sqlite', 'path' => $address],
    'mariadb' => ['driver' => 'pdo_mysql', 'unix_socket' => $address, 'user' => 'root', 'dbname' => 'test', 'charset' => 'utf8mb4'],
][getenv('DIALECT')]);
if (getenv('DIALECT') === 'sqlite') {
    $connection->executeStatement('PRAGMA foreign_keys = ON');
}

foreach (array_slice($argv, 2) as $file) {
    require $file;
    $migration = new ('DoctrineMigrations\\' . basename($file, '.php'))();
    $migration->{$argv[1]}(new Schema());
    $send = fn () => array_map(fn ($sql) => $connection->executeQuery($sql)->free(), $migration->planned);
    $migration->isTransactional() ? $connection->transactional($send) : $send();
}
