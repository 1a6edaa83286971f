# From the root of the checkout: docker build -f deploy/Dockerfile -t sweep:1.1.0 .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY .editorconfig global.json Directory.Build.props Directory.Packages.props LICENSE ./
COPY src src
RUN dotnet publish src/Client --configuration Release --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
WORKDIR /tmp
# The base image's unprivileged user, by number, so that Kubernetes can tell that it is not root.
USER 1654
EXPOSE 8080 8443 11111 30000
ENTRYPOINT ["/app/sweep"]
CMD ["silo"]
