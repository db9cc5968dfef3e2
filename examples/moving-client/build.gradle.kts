plugins { application }

repositories {
    mavenCentral()
    mavenLocal()
}

dependencies { implementation("org.clappinq:clappinq-client:1.1.0") }

application { mainClass = "example.NearestCafe" }
