# Without arguments, applies what is pending. Otherwise reverts the version that each `db:migrate:down` command names.
require "active_record"

address = ENV["DATABASE_URL"]
dialect = ENV["DIALECT"]
ENV.delete("DATABASE_URL")
ActiveRecord::Base.establish_connection(
  {
    "postgresql" => address,
    "sqlite" => { adapter: "sqlite3", database: address },
    "mariadb" => { adapter: "mysql2", socket: address, username: "root", database: "test", encoding: "utf8mb4" }
  }[dialect]
)
ActiveRecord::Migration.verbose = false
migrations = ActiveRecord::MigrationContext.new("shop/migrations", ActiveRecord::SchemaMigration)

migrations.migrate if ARGV.empty?
ARGV.each { |command| migrations.run(:down, Integer(command[/VERSION=(\d+)/, 1], 10)) }
